// The data sheet of a spring test. All text arrives as JSON strings, and none is evaluated.
#let sheet = json("data.json")
#let words = sheet.words

#let (ink, grey, rule) = (rgb("#1f3a56"), rgb("#5f6b78"), rgb("#d5dae0"))
#let (good, bad, blue, orange) = (rgb("#1d7a46"), rgb("#b3261e"), rgb("#1f5fa8"), rgb("#d9730d"))
#let small(body, fill: grey) = text(8pt, fill: fill, body)
// A long name with no spaces may break anywhere.
#show regex("[^\s\u{200b}]{24,}"): word => word.text.clusters().join("\u{200b}")

#set document(title: words.title, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: sheet.language, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set table(stroke: (x, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.4pt + rule }), inset: (x: 4pt, y: 3.2pt))
#show heading: set text(12pt, fill: ink)
#show heading: set block(above: 1.5em, below: 0.7em)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 15mm, top: 18mm, bottom: 18mm),
  footer: context small[#words.title #h(1em) #sheet.name #h(1fr) #counter(page).display("1 / 1", both: true)],
)

#let figures(rows, names, failed: ()) = table(
  columns: range(rows.first().len()).map(k => if k < names { 1fr } else { auto }),
  align: (x, y) => (if x < names { left } else { right }) + bottom,
  table.header(..rows.first().map(name => text(0.92em, weight: "bold", fill: ink, name.replace(" (", "\n(")))),
  ..rows.slice(1).enumerate().map(((k, row)) => {
    row.map(cell => text(fill: if failed.at(k, default: false) { bad } else { black }, cell))
  }).flatten(),
)
#let dot(x, y, colour) = place(dx: x - 1.8pt, dy: y - 1.8pt, circle(radius: 1.8pt, fill: colour))
#let centred(x, y, body) = place(dx: x - 25mm, dy: y, box(width: 50mm, align(center, small(body))))

#let rates(data) = block(breakable: false, inset: (left: 35mm, top: 2mm, bottom: 8mm), {
  let (width, pitch) = (138mm, calc.min(5mm, 200mm / data.rows.len()))
  let height = data.rows.len() * pitch
  box(width: width, height: height, {
    if data.band.len() > 0 {
      let (low, nominal, high) = data.band
      place(dx: low * width, rect(width: (high - low) * width, height: height, fill: good.lighten(85%)))
      place(line(start: (nominal * width, 0pt), end: (nominal * width, height), stroke: 0.6pt + good))
    }
    for (x, name) in data.ticks {
      place(line(start: (x * width, height), end: (x * width, height + 2pt), stroke: 0.4pt + grey))
      centred(x * width, height + 4pt, name)
    }
    for (k, (name, marks)) in data.rows.enumerate() {
      let y = (k + 0.5) * pitch
      place(line(start: (0pt, y), end: (width, y), stroke: 0.3pt + rule))
      let short = if name.clusters().len() > 18 { name.clusters().slice(0, 17).join() + "…" } else { name }
      place(dx: -45mm, dy: y - 2.8pt, box(width: 43mm, align(right, small(short, fill: black))))
      for (x, ok) in marks { dot(x * width, y, if ok { blue } else { bad }) }
    }
    place(rect(width: width, height: height, stroke: 0.4pt + grey))
    centred(width / 2, height + 14pt, words.rate)
  })
})

#let plot(data) = block(breakable: false, width: 100%, {
  let (width, height) = (70mm, 36mm)
  let at(x, y) = (x * width, (1 - y) * height)
  let path(points, stroke) = if points.len() > 1 {
    let places = points.map(point => at(..point))
    place(curve(stroke: stroke, curve.move(places.first()), ..places.slice(1).map(curve.line)))
  }
  grid(columns: (1fr, auto), gutter: 1em, text(weight: "bold", fill: ink, data.title),
    text(weight: "bold", fill: if data.ok { good } else { bad }, data.outcome))
  block(above: 6pt, below: 0pt, inset: (left: 13mm, bottom: 9mm), box(width: width, height: height, {
    for (y, name) in data.y_ticks {
      path(((0, y), (1, y)), 0.3pt + rule)
      place(dx: -16mm, dy: (1 - y) * height - 2.8pt, box(width: 15mm, align(right, small(name))))
    }
    for (x, name) in data.x_ticks { path(((x, 0), (x, 1)), 0.3pt + rule); centred(x * width, height + 4pt, name) }
    place(rect(width: width, height: height, stroke: 0.4pt + grey))
    path(data.fitted, 2.6pt + orange.lighten(45%))
    path(data.drawn, 0.6pt + good)
    if not data.dots { path(data.readings, stroke(paint: blue, thickness: 0.7pt, join: "round")) }
    path(data.produced, stroke(paint: orange, thickness: 0.7pt, dash: "dashed"))
    if data.dots { for point in data.readings { dot(..at(..point), blue) } }
    for bar in data.bars {
      path(bar, 0.8pt + good)
      for (x, y) in bar { path(((x - 0.012, y), (x + 0.012, y)), 0.8pt + good) }
    }
    centred(width / 2, height + 14pt, words.x)
    place(dx: -31mm, dy: height / 2 - 3pt, rotate(-90deg, box(width: 40mm, align(center, small(words.y)))))
  }))
  small(data.remarks, fill: black)
})

#text(18pt, weight: "bold", fill: ink, words.title)
#if sheet.name != "" { block(above: 0.8em, text(13pt, sheet.name)) }
#if sheet.people.len() > 0 { block(small(sheet.people.join(" · "))) }
#block(above: 1em, text(11pt, weight: "bold", fill: if sheet.ok { good } else { bad }, sheet.verdict))
#grid(columns: (1fr, 1.4fr, 0.6fr), gutter: 4mm, inset: (top: 5mm, bottom: 2pt), stroke: (bottom: 0.4pt + grey),
  small(words.tested_by), small(words.tester), small(words.date))

#if sheet.limits.len() > 0 {
  heading(words.drawn)
  table(columns: (auto, 1fr), stroke: (x, y) => (bottom: 0.4pt + rule), ..sheet.limits.flatten())
}
#if sheet.suppliers.len() > 0 {
  heading(words.suppliers)
  figures(sheet.suppliers, 1)
  if sheet.rates != none { rates(sheet.rates) }
}
#heading(words.specimens)
#figures(sheet.specimens, sheet.text_columns, failed: sheet.plots.map(each => not each.ok))
#small(words.method)

#small[#words.files (#sheet.files.join(", "))]

#heading(words.curves)
#block(sticky: true, small(words.key))
#grid(columns: (1fr, 1fr), column-gutter: 6mm, row-gutter: 5mm, ..sheet.plots.map(plot))
