"""Words in the language of a package. The code speaks English, and a catalogue gives each text in another."""
