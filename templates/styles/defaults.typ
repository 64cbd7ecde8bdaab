// What the writer calls, for an office's copy of sheet.typ that does not define it. This file is not overridden.
#let in-annex(body) = { set text(size: geometry.small_size * 1pt); body }
#let (row-end, notes-end) = ((), ())
#let tied-end(rows) = ()
#let two-storey-head(plain, upper, lower) = plain
#let subheading(columns, body) = table.cell(colspan: columns, align: left + horizon, body)
#let table-notes(columns, ..notes) = table.cell(colspan: columns, align: left + horizon, breakable: true, {
  set text(size: geometry.small_size * 1pt)
  set par(first-line-indent: (amount: 5mm, all: true), spacing: 0.45em)
  for note in notes.pos() { par(note) }
})
