; A table with its entries.
[
  (table)
  (table_array_element)
] @unit

; An entry, but not a pair of an inline table: an entry's arrays all break together.
(document
  (pair) @unit)

(table
  (pair) @unit)

(table_array_element
  (pair) @unit)
