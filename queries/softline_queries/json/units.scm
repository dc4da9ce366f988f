; A member, and an element that is itself a collection.
(pair) @unit

(array
  [
    (object)
    (array)
  ] @unit)
