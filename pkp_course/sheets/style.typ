// How sheets and keys look. pages.py calls these functions.

#set page(paper: "a4", margin: (x: 20mm, y: 18mm))
#set text(size: 9.5pt)
#set par(spacing: 0.9em)

// One student's pages. They begin on a fresh leaf, so that printing on both sides mixes no two students.
#let pages(title, student, code, body) = {
  set page(
    header: text(size: 8pt)[#student #h(1fr) #code],
    footer: align(center, text(size: 8pt, context counter(page).display())),
  )
  counter(page).update(1)
  text(size: 15pt, weight: "bold", title)
  parbreak()
  body
}

#let next-leaf = pagebreak(to: "odd")

#let problem(title, body) = block(breakable: false, above: 1.8em, width: 100%)[
  #text(size: 11.5pt, weight: "bold", title)

  #body
]

#let room(lines) = v(lines * 7mm)

#let result(words) = block(fill: luma(235), inset: 5pt, width: 100%, strong(words))

// `marked` lists the cells of a traceback as (row, column). They are bold and grey, so they show without colour.
#let numbers(rows, marked, roomy) = {
  let cell(y, x, entry) = {
    let is-marked = (y, x) in marked
    let fill = if is-marked { luma(205) } else if y == 0 or x == 0 { luma(243) }
    let shown = if is-marked { strong(entry) } else { entry }
    // A cell that the student fills needs room for a handwritten number.
    let least-width = if roomy { 9mm } else { 5mm }
    table.cell(fill: fill, stack(box(width: least-width), shown))
  }
  let cells = rows.enumerate().map(((y, row)) => row.enumerate().map(((x, entry)) => cell(y, x, entry)))
  table(
    // A fixed width for the headings keeps the columns of two tables above each other.
    columns: (25mm,) + (auto,) * (rows.first().len() - 1),
    rows: if roomy { 6.5mm } else { 4.6mm },
    inset: (x: 4pt, y: 0pt),
    stroke: 0.4pt + luma(120),
    align: (x, _) => horizon + if x == 0 { left } else { center },
    ..cells.flatten(),
  )
}
