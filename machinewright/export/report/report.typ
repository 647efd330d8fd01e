// The calculation report. All text arrives as JSON strings; only maths written by maths.py is evaluated.
#let report = json("data.json")

// Typst lays out afresh whatever is made by a function that uses changed data. So none uses the whole report.
#let (words, name, number, stamp) = report

// Its own words are English literals in say(), which document.py finds and translates.
#let say(english) = words.at(english)

#let (ink, grey, rule, wash) = (rgb("#1f3a56"), rgb("#5f6b78"), rgb("#d5dae0"), rgb("#f3f5f8"))
#let (good, bad, caution) = (rgb("#1d7a46"), rgb("#b3261e"), rgb("#a86400"))
#let curve-colours = (rgb("#1f5fa8"), rgb("#c8501e"), rgb("#1d7a46"), rgb("#7a4aa8"), rgb("#8a7400"), rgb("#444444"))
#let small(body, fill: grey) = text(8pt, fill: fill, body)
#let mono(body, size: 6.8pt, fill: grey) = text(font: "DejaVu Sans Mono", size, fill: fill, body)
#let key(id) = mono(id.replace(".", ".\u{200b}"))
#let maths(source) = eval(source, mode: "math")
#let hairlines = (x, y) => (bottom: 0.4pt + rule)
#let head(..names) = table.header(..names.pos().map(name => table.cell(
  stroke: (bottom: 0.7pt + ink), align: bottom, text(0.92em, weight: "bold", fill: ink, name),
)))

#set document(title: report.name + ": " + lower(say("Calculation report")), date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: report.language, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set table(stroke: hairlines, inset: (x: 4pt, y: 3.2pt))
#set heading(numbering: (..numbers) => text(fill: grey, numbering("1.1", ..numbers)) + h(0.4em))
#show heading: set text(fill: ink)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 1): set block(above: 1.7em, below: 0.7em)
#show heading.where(level: 2): set text(10.5pt)
#show math.equation: set text(0.95em, top-edge: "bounds", bottom-edge: "bounds")
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 15mm, top: 20mm, bottom: 18mm),
  header: context if here().page() > 1 {
    grid(columns: (1fr, auto), gutter: 1em, small(name), small(fill: bad, strong(stamp)))
  },
  footer: context small[#say("Calculation report") #number #h(1fr) #counter(page).display("1 / 1", both: true)],
)

#let cite(entry) = if entry.at("cite", default: none) != none { small[~\[#entry.cite\]] }
#let result(step) = if "result_maths" in step { maths(step.result_maths) } else { step.result }

#let check-table(checks, summary: false) = table(
  columns: (1fr, 25mm, 25mm, 29mm, 10mm),
  align: (left + horizon, right + horizon, right + horizon, right + horizon, right + horizon),
  fill: (x, y) => if not summary { wash },
  head(say("Check"), say("Demand"), say("Capacity"), say("Utilisation"), ""),
  ..checks.map(check => {
    let colour = if check.ok { good } else { bad }
    let name = if summary { link(label("check:" + check.id), check.label) } else {
      [#metadata(none)#label("check:" + check.id)#check.label#cite(check)]
    }
    (
      [#name #h(0.4em) #box(key(check.id))] + if not check.ok { linebreak() + text(fill: bad, check.mend) },
      check.demand,
      check.capacity,
      box(width: 15mm, height: 5pt, fill: rule, align(left, box(width: check.bar * 100%, height: 5pt, fill: colour)))
        + box(width: 1fr, align(right, check.percent)),
      text(8pt, weight: "bold", fill: colour, if check.ok { "OK" } else { say("FAILS") }),
    )
  }).flatten(),
)

// Two to a row, but a row to itself for a figure with much to say.
#let givens(steps) = {
  let (cells, half-full) = ((), false)
  let gap(span) = grid.cell(colspan: span, stroke: none)[]
  for step in steps {
    let name = text(9pt, step.label) + if step.assumed { small(fill: caution)[ *#say("assumed")*] }
    let source = if step.source != "" { small[ (#step.source)] }
    let value = [#maths(step.symbol) = #result(step)]
    if step.label.len() + step.source.len() > 62 or "result_maths" in step {
      if half-full { cells.push(gap(3)) }
      cells += (grid.cell(breakable: false, name), grid.cell(colspan: 4, value + h(1em) + source))
      half-full = false
    } else {
      if half-full { cells.push(gap(1)) }
      cells += (grid.cell(breakable: false, name + source), value)
      half-full = not half-full
    }
  }
  if half-full { cells.push(gap(3)) }
  grid(columns: (1fr, 32mm, 4mm, 1fr, 32mm), inset: (x: 4pt, y: 3pt), stroke: hairlines, ..cells)
}

#let working(step, width) = {
  let symbol = maths(step.symbol)
  let forms = step.forms.map(form => maths("\"\" = " + form))
  // Measuring costs as much as setting, and most formulas plainly fit: a character is at most 1.65 mm wide.
  if step.length * 1.8mm <= width or measure(symbol + forms.join()).width <= width { return symbol + forms.join() }
  let room = width - measure(symbol).width
  stack(spacing: 6pt, ..forms.enumerate().map(((k, form)) => {
    set text(size: if measure(form).width > room { 8pt } else { 1em })
    par(hanging-indent: 12mm, if k == 0 { symbol } else { hide(symbol) } + form)
  }))
}

#let steps(steps) = context {
  let results = steps.map(step => strong(result(step)))
  let widest = calc.max(..results.map(each => measure(each).width))
  let width = 136mm - 16pt - widest
  table(
    columns: (39mm, 1fr, widest + 8.01pt),
    align: (left + horizon, left + horizon, right + horizon),
    inset: (x: 4pt, y: 3.6pt),
    ..steps.zip(results).map(((step, result)) => (
      table.cell(breakable: false, text(9pt, step.label) + cite(step)), working(step, width), result,
    )).flatten(),
  )
}

#let caption(title) = block(sticky: true, above: 1.1em, below: 0.4em, text(weight: "bold", fill: ink, title))

#let data-table(data) = {
  caption(data.title)
  set text(if data.headings.len() > 10 { 7.5pt } else { 8.5pt })
  table(
    columns: data.headings.len(),
    inset: (x: if data.headings.len() > 8 { 4pt } else { 6pt }, y: 2.8pt),
    align: data.numeric.map(numeric => if numeric { right } else { left }),
    head(..data.headings),
    ..data.rows.flatten(),
  )
}

#let diagram(data) = block(breakable: false, width: 100%, above: 1.1em, context {
  let (width, height) = (156mm, 30mm)
  let at(x, y) = (x * width, (1 - y) * height)
  let pen(k) = stroke(paint: curve-colours.at(calc.rem(k, 6)), thickness: 1pt, join: "round",
    dash: ("solid", "dashed", "dotted").at(calc.rem(calc.quo(k, 6), 3)))
  let segment(start, end, stroke) = place(line(start: at(..start), end: at(..end), stroke: stroke))
  let centred(x, dy, body) = place(dx: x * width - 30mm, dy: dy, box(width: 60mm, align(center, body)))
  let legend = data.curves.enumerate().filter(((k, each)) => each.label != "" and data.curves.len() > 1)
  text(weight: "bold", fill: ink, data.title)
  let keys = legend.map(((k, each)) => box(box(baseline: -2pt, line(length: 4mm, stroke: pen(k))) + small[ #each.label]))
  if measure(keys.join(h(0.9em))).width < 110mm { h(1fr) + keys.join(h(0.9em)) } else {
    block(above: 5pt, inset: (left: 16mm), grid(columns: (1fr, 1fr), gutter: 3pt, ..keys))
  }
  // A mark's name takes the lowest row in which it clears the name before it.
  let (ends, rows) = ((), ())
  for (x, name) in data.marks {
    let half = measure(small(name)).width / 2 + 2pt
    let row = ends.position(end => end < x * width - half)
    if row == none { row = ends.len(); ends.push(0pt) }
    ends.at(row) = x * width + half
    rows.push(row)
  }
  block(above: 6pt + ends.len() * 9pt, inset: (left: 16mm, bottom: 8mm), box(width: width, height: height, {
    for (y, name) in data.y_ticks {
      segment((0, y), (1, y), 0.3pt + rule)
      place(dx: -16mm, dy: (1 - y) * height - 2.8pt, box(width: 15mm, align(right, small(name))))
    }
    for (x, name) in data.x_ticks { segment((x, 0), (x, -0.025), 0.4pt + grey); centred(x, height + 4pt, small(name)) }
    for ((x, name), row) in data.marks.zip(rows) {
      segment((x, 0), (x, 1), stroke(paint: grey, thickness: 0.4pt, dash: "dashed"))
      centred(x, -8pt - row * 9pt, small(name))
    }
    place(rect(width: width, height: height, stroke: 0.4pt + grey))
    if data.zero != none { segment((0, data.zero), (1, data.zero), 0.5pt + grey) }
    for (k, each) in data.curves.enumerate() {
      let points = each.points.map(point => at(..point))
      if points.len() == 1 {
        place(dx: points.first().first() - 2pt, dy: points.first().last() - 2pt, circle(radius: 2pt, fill: pen(k).paint))
      }
      place(curve(stroke: pen(k), curve.move(points.first()), ..points.slice(1).map(curve.line)))
    }
    centred(0.5, height + 14pt, small(data.x_label))
    place(dx: -34mm, dy: height / 2 - 3pt, rotate(-90deg, box(width: 40mm, align(center, small(data.y_label)))))
  }))
})

#let section(data, level) = {
  heading(level: level, data.title)
  for run in data.runs {
    if run.sort == "given" { givens(run.entries) }
    else if run.sort == "step" { steps(run.entries) }
    else if run.sort == "check" { check-table(run.entries) }
    else {
      for entry in run.entries {
        if run.sort == "table" { data-table(entry) }
        else if run.sort == "diagram" { diagram(entry) }
        else if run.sort == "note" { par(entry.text) }
        else { section(entry, level + 1) }
      }
    }
  }
}

// Cells in columns, read downwards. Typst's own columns would fill the first before starting the next.
#let in-columns(cells, count) = if cells.len() > 0 {
  cells.chunks(calc.ceil(cells.len() / count))
} else { () }

#small(upper(say("Calculation report")) + h(1fr) + (report.number, report.kind, ..report.people).join("  ·  "))
#block(above: 10pt, below: 10pt, text(22pt, weight: "bold", fill: ink, report.name))
#let colour = if report.ok { good } else { bad }
#block(width: 100%, inset: 8pt, fill: colour.lighten(92%), stroke: (left: 2.5pt + colour), {
  text(11pt, weight: "bold", fill: colour, report.verdict + h(1fr) + report.stamp)
  linebreak()
  if report.checks.len() > 0 [#report.tightest ]
  if report.assumptions.len() > 0 { link(<assumptions>, report.to_confirm) }
})

#if number != "" {
  block(above: 14pt, image("blank.pdf", width: 100%, height: 85mm, fit: "contain"))
}

#heading(numbering: none, outlined: false)[#say("Contents")]
#context {
  let entries = query(heading.where(level: 1, outlined: true)).map(each => link(each.location(), grid(
    columns: (6mm, 1fr, auto), column-gutter: 2pt,
    text(fill: grey, str(counter(heading).at(each.location()).first())), each.body, str(each.location().page()),
  )))
  grid(columns: (1fr, 1fr), gutter: 10mm, ..in-columns(entries, 2).map(column => stack(spacing: 5pt, ..column)))
}

= #say("The spec as given")
#{
  let lines = report.spec.map(line => {
    let fill = if line.trim().starts-with("#") { grey } else if line.starts-with("[") { ink } else { black }
    mono(size: 7pt, fill: fill, line.replace("\t", "    ").replace("  ", " \u{a0}"))
  })
  block(width: 100%, inset: 7pt, fill: wash, par(leading: 3.2pt, lines.join(linebreak())))
  if report.settings.len() > 0 {
    par[#say("Changed for this run:") #report.settings.map(each => mono(size: 7.5pt, fill: black, each)).join("; ")]
  }
}

= #say("Results")
#{
  let rows = report.results.map(((name, rows)) => rows).join()
  let cells = if rows == none { () } else { rows.map(((id, value)) => (mono(size: 7pt, fill: black, id), value)) }
  for part in in-columns(cells, calc.ceil(cells.len() / 96)) {
    block(breakable: false, grid(columns: (1fr, 1fr), gutter: 8mm, ..in-columns(part, 2).map(column => {
      table(columns: (auto, 1fr), align: (left + bottom, right + bottom), inset: (x: 4pt, y: 2.6pt), ..column.flatten())
    })))
  }
}

#if report.checks.len() > 0 [
  = #say("Checks, the tightest first")
  #say("Utilisation is demand over capacity. For a safety factor, the demand is the factor required.")
  #check-table(report.checks, summary: true)
]

#if report.assumptions.len() > 0 [
  = #say("Assumptions to confirm") <assumptions>
  #say("No published source backs these figures. Confirm each against the real part or duty.")
  #table(
    columns: (1.7fr, auto, 1.7fr, 0.9fr),
    align: (left, right, left, left),
    head(say("Figure"), say("Value"), say("Basis"), say("Used in")),
    ..report.assumptions.map(each => (each.what, each.value, each.why, small(each.where))).flatten(),
  )
]

#for chapter in report.calculations {
  section(chapter, 1)
  if chapter.sources.len() > 0 {
    par(leading: 0.4em, small(chapter.sources.enumerate(start: 1).map(((k, each)) => [\[#k\]~#each]).join(h(1em))))
  }
}

#v(1.5em)
#block(width: 100%, inset: 8pt, stroke: 0.7pt + ink, breakable: false)[
  *#report.notice* #say("The checks cover only what this report shows, for the duty in the spec.")
  #v(1.6em)
  #grid(columns: (2fr, 2fr, 1fr), column-gutter: 6mm, inset: (top: 3pt), stroke: (top: 0.4pt + grey),
    small(say("Reviewed by")), small(say("Signature")), small(say("Date")))
]
