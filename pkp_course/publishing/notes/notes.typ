// The look of notes.pdf. notes.lua calls these functions.

#let accent = rgb("#005a8c")
#let quiet = luma(90)
#let hairline = 0.4pt + luma(170)
#let tallest-image = 20cm
#let margin = (x: 2.3cm, y: 2.4cm)
#let text-height = 29.7cm - 2 * margin.y

#let horizontalrule = line(length: 100%, stroke: hairline)
#let page-of(label) = context counter(page).at(label).first()

#let lead(body) = block(width: 100%, sticky: true, body)

// On one page, unless it is taller than this share of a page.
#let kept-together(share, body) = layout(room => {
  let height = measure(body, width: room.width).height
  block(width: 100%, breakable: height > share * text-height, body)
})

// Figures.

#let fitted-image(path, width, alt) = box(layout(room => {
  let natural = measure(image(path))
  let wanted = if width == auto { natural.width } else if type(width) == ratio { width * room.width } else { width }
  let widest = calc.min(room.width, tallest-image * (natural.width / natural.height))
  image(path, width: calc.min(wanted, widest), alt: alt)
}))

#let figures = counter("figures")
#let panel(body) = block(width: 100%, spacing: 1.3em, inset: (y: 0.7em), stroke: (y: hairline), body)
#let frame(body) = block(width: 100%, above: 0.9em, kept-together(90%, body))
#let caption(body) = block(sticky: true, below: 0.6em, {
  figures.step()
  set text(size: 0.92em)
  grid(columns: 2, gutter: 0.4em, strong[Figure #context figures.display().], body)
})
#let step(body) = block(below: 0.4em, text(size: 0.85em, fill: quiet, style: "italic", body))
#let picture(body) = block(width: 100%, spacing: 0.4em, align(center, body))
#let words(body) = block(width: 100%, above: 0.7em, below: 1em, {
  set text(size: 0.88em)
  set par(justify: false, spacing: 0.7em)
  body
})
#let remark(body) = block(spacing: 0.7em, body)
#let printed(body) = {
  show raw.where(block: true): set block(fill: none)
  block(above: 0.4em, stroke: (left: hairline), body)
}

// Boxes and tables.

#let boxed(kind, body) = {
  let look = (fill: rgb("#f0f5fa"), stroke: 0.6pt + accent)
  if kind == "Algorithm" {
    look = (stroke: 0.8pt + black)
  } else if kind not in ("Theorem", "Lemma", "Proposition", "Corollary") {
    look = (fill: luma(247), stroke: hairline)
  }
  set par(justify: kind != "Algorithm")
  set list(marker: none, indent: 0.8em) if kind == "Algorithm" // Its lines have names, such as 4a.
  block(width: 100%, spacing: 1.2em, kept-together(90%, block(width: 100%, inset: 0.85em, ..look, body)))
}
#let fold(body) = block(width: 100%, inset: (left: 1em, y: 0.25em), stroke: (left: 1.5pt + luma(200)), body)
#let fold-title(body) = block(sticky: true, below: 0.7em, strong(body))
#let references(body) = block(above: 0.8em, width: 100%, align(right, text(size: 0.9em, style: "italic", body)))
#let chapter-at-the-back(body) = heading(level: 2, outlined: false, bookmarked: true, body)

#let cell-padding = 0.5em
#let table-title(body) = block(sticky: true, width: 100%, below: 0.5em, align(center, emph(body)))
// If the table is too wide even when all its cells wrap, its type gets smaller.
#let fitted-table(columns, characters, body) = block(width: 100%, spacing: 1.1em, layout(room => {
  let character-width = 0.54em
  let narrowest = (characters * character-width + columns * 2 * cell-padding).to-absolute()
  set text(size: calc.min(0.95, room.width / narrowest) * 1em, hyphenate: false)
  set par(justify: false)
  show table: set align(left)
  kept-together(40%, align(center, block(stroke: (y: 0.7pt), body)))
}))

// The whole document.

#let title-page(version) = page(header: none, footer: none, {
  set par(justify: false)
  v(5cm)
  text(size: 28pt, weight: "bold", fill: accent)[The Product Knapsack Problem]
  v(0.2em)
  text(size: 16pt)[Lecture notes]
  v(1fr)
  [
    The course follows the paper by Ulrich Pferschy, Joachim Schauer and Clemens Thielen,
    _The Product Knapsack Problem: Approximation and Complexity_,
    #link("https://arxiv.org/abs/1901.00695")[arXiv:1901.00695].

    These notes are made from Jupyter notebooks by pkp\_teach #version. Each figure shows one or a few moments
    of a figure that moves. Where the text asks you to drag, press or run something, open the notebook.
  ]
})

#let running-head = context {
  let chapters = query(heading.where(level: 1)).filter(it => it.location().page() <= here().page())
  if chapters != () and chapters.last().location().page() < here().page() {
    align(right, text(size: 0.85em, fill: quiet, chapters.last().body))
  }
}

#let fitted-formula(formula) = layout(room => {
  let width = measure(formula).width
  if width <= room.width { block(width: 100%, formula) } else {
    scale(room.width / width * 100%, reflow: true, box(width: width, formula))
  }
})

// Long lines of code get smaller type. Still longer ones wrap.
#let fitted-code(code) = block(width: 100%, fill: luma(246), inset: 0.7em, breakable: code.lines.len() > 24, {
  set par(justify: false)
  layout(room => {
    let character-width = 0.61 // As a multiple of the size of type.
    let longest = calc.max(1, ..code.lines.map(line => line.text.clusters().len()))
    set text(size: calc.max(6.5pt, calc.min(8.5pt, room.width / longest / character-width)))
    code
  })
})

#let notes(version: "", keyword: "", body) = {
  set document(title: "The Product Knapsack Problem", keywords: keyword)
  set page(paper: "a4", margin: margin, numbering: "1", header: running-head)
  set text(size: 11pt, lang: "en")
  set par(justify: true, spacing: 0.95em, leading: 0.6em)
  set sub(typographic: false) // The font's own are too small to tell + from −.
  set super(typographic: false)
  set table(inset: (x: cell-padding, y: 0.42em), stroke: (_, row) => if row > 0 { (top: 0.3pt + luma(205)) })
  set table.hline(stroke: 0.5pt)
  show link: set text(fill: accent)
  show heading: set par(justify: false)
  show heading: set block(above: 1.5em, below: 0.8em)
  show heading.where(level: 1): set text(size: 21pt, fill: accent)
  show heading.where(level: 1): it => pagebreak(weak: true) + it
  show heading.where(level: 2): set text(size: 14.5pt)
  show heading.where(level: 3): set text(size: 12pt)
  show math.equation.where(block: true): fitted-formula
  show raw.where(block: true): fitted-code
  show regex("[^\s\u{200b}]{25,}"): word => word.text.clusters().join(sym.zws)

  title-page(version)
  {
    show outline.entry.where(level: 1): set text(weight: "bold")
    show outline.entry.where(level: 1): set block(above: 1.1em)
    outline(depth: 2, indent: 1.2em)
  }
  body
}
