// The purchase list, the sawing plan and a sheet for each part. All text arrives as JSON strings, and stays text.
#let data = json("data.json")
#let say(english) = data.words.at(english)

#let (ink, grey, rule, wash) = (rgb("#1f3a56"), rgb("#5f6b78"), rgb("#c5ccd4"), rgb("#f3f5f8"))
#let (bad, caution) = (rgb("#b3261e"), rgb("#a86400"))
#let small(body, fill: grey) = text(8pt, fill: fill, body)
#let head(..names) = table.header(..names.pos().map(name => table.cell(
  stroke: (bottom: 0.7pt + ink), align: bottom, text(8.5pt, weight: "bold", fill: ink, name),
)))
#let tick = box(width: 3mm, height: 3mm, stroke: 0.5pt + grey)
#let numbers(list) = small(list.split(" ").map(box).join(" "))

#set document(title: data.name + ": " + say("Process sheets"), date: none)
#set text(font: "Libertinus Serif", size: 10pt, lang: data.language, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set table(stroke: (x, y) => (bottom: 0.4pt + rule), inset: (x: 4pt, y: 3.4pt))
#show heading: set text(fill: ink)
#show heading.where(level: 1): set text(16pt)
#show heading.where(level: 2): set text(11pt)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 15mm, top: 20mm, bottom: 18mm),
  header: grid(columns: (1fr, auto), gutter: 1em,
    small(data.number + "  ·  " + data.name), text(fill: bad, strong(data.stamp))),
  footer: context small[#say("Process sheets") #h(1fr) #counter(page).display("1 / 1", both: true)],
)

= #say("Purchase list")
#if data.stock.len() > 0 [
  == #say("Raw material")
  #table(
    columns: (auto, 1.5fr, auto, auto, auto, 1fr),
    align: (left, left, left, left, right, left),
    head("", say("Stock"), say("Material"), say("To buy"), "kg", say("Numbers")),
    ..data.stock.map(((stock, material, order, mass, parts, remark)) => (
      tick, table.cell(breakable: false, stock + if remark != "" { linebreak() + small(remark) }),
      material, order.split(" + ").join(linebreak()), mass, numbers(parts),
    )).flatten(),
  )
]
#if data.bought.len() > 0 [
  == #say("Bought parts")
  #table(
    columns: (auto, 2fr, 1fr, auto, 1fr),
    align: (left, left, left, right, left),
    head("", say("Designation"), say("Name"), say("Quantity"), say("Numbers")),
    ..data.bought.map(((what, name, count, parts)) => (
      tick, table.cell(breakable: false, what), small(name), count, numbers(parts),
    )).flatten(),
  )
]
#if data.outside.len() > 0 [
  == #say("Outside work")
  #table(
    columns: (auto, 2fr, auto, auto, 1fr),
    align: (left, left, right, right, left),
    head("", say("Operation"), say("Quantity"), "kg", say("Numbers")),
    ..data.outside.map(((what, count, mass, parts)) => (tick, what, count, mass, numbers(parts))).flatten(),
  )
]

#if data.bars.len() > 0 [
  = #say("Sawing plan")
  #block(sticky: true, small(data.sawing))
  #table(
    columns: (auto, auto, 1fr, auto),
    align: (left, right, left, right),
    head(say("Stock"), say("Length (mm)"), say("Pieces"), say("Offcut (mm)")),
    ..data.bars.map(bar => {
      let (stock, material, length, pieces, offcut) = bar.cells
      let drawn = box(width: 100%, height: 2.4mm, stroke: 0.4pt + grey, stack(dir: ltr,
        ..bar.shares.map(share => rect(width: share * 100%, height: 100%, fill: rule, stroke: 0.4pt + ink))))
      (table.cell(breakable: false, stock + linebreak() + small(material)), length, drawn + text(8.5pt, pieces), offcut)
    }).flatten(),
  )
]

#block(breakable: false)[
  = #say("Shop time")
  #table(
    columns: (60mm, 20mm), align: (left, right),
    head(say("Machine"), say("Hours")), ..data.hours.flatten(), strong(say("Total")), strong(data.all_hours),
  )
  #small(data.basis)
]

#let fact(name, value) = if value != "" { (small(name), strong(value)) } else { () }

#let sheet(plan) = {
  grid(columns: (1fr, 76mm), gutter: 4mm,
    {
      heading(plan.number + "  " + plan.name)
      grid(columns: 2, column-gutter: 4mm, row-gutter: 2.4mm, align: bottom,
        ..fact(say("Quantity"), plan.quantity), ..fact(say("Material"), plan.material),
        ..fact(say("Mass each (kg)"), plan.mass), ..fact(say("Hours"), plan.hours))
    },
    if plan.sketch != "" { image(bytes(plan.sketch), format: "svg", width: 100%, height: 38mm, fit: "contain") },
  )
  if plan.caution != "" {
    block(width: 100%, inset: 7pt, fill: caution.lighten(90%), stroke: (left: 2.5pt + caution), plan.caution)
  }
  if plan.supplies.len() > 0 {
    // Only a weldment has items.
    let from = if plan.supplies.first().first() == "" { 1 } else { 0 }
    table(
      columns: (auto, 1.3fr, 1fr, 1fr, auto).slice(from),
      align: (left, left, left, left, right).slice(from),
      head(..(say("Item"), say("Stock"), say("Material"), say("Blank (mm)"), say("Quantity")).slice(from)),
      ..plan.supplies.map(row => row.slice(from)).flatten(),
    )
  }
  if plan.notes.len() > 0 {
    block(width: 100%, inset: 7pt, fill: wash, strong(say("Notes of the drawing")) + list(..plan.notes))
  }
  table(
    columns: (9mm, 23mm, 1fr, 14mm, 13mm, 13mm, 15mm),
    align: (left, left, left, right, right, right, left),
    stroke: (x, y) => (bottom: 0.4pt + rule, left: if x == 6 { 0.4pt + rule }),
    // The number heads each page of a plan that runs over.
    head(say("Op."), say("Machine"), say("Operation") + "  ·  " + plan.number,
      say("Set-up (min)"), say("Each (min)"), say("In all (min)"), say("Done by")),
    ..plan.operations.map(each => (
      strong(each.number), text(9pt, each.machine),
      table.cell(breakable: each.steps.len() > 12, strong(each.title)
        + block(above: 4pt, text(9.5pt, list(marker: text(fill: grey)[–], spacing: 4.5pt, ..each.steps)))),
      ..each.times, [],
    )).flatten(),
    [], [], strong(say("Total")), [], [], strong(plan.minutes), [],
  )
  small(say("Sizes are in mm, and the drawing governs. Times are estimates."))
}

#for plan in data.plans {
  pagebreak()
  sheet(plan)
}
