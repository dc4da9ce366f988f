; A statement in a list of statements.
(program
  (statement) @unit)

(statement_block
  (statement) @unit)

(switch_case
  body: (_) @unit)

(switch_default
  body: (_) @unit)

[
  (switch_case)
  (switch_default)
] @unit

; A member of a class or an interface.
(class_body
  [
    (method_definition)
    (method_signature)
    (abstract_method_signature)
    (public_field_definition)
    (index_signature)
    (class_static_block)
  ] @unit)

(interface_body
  [
    (property_signature)
    (method_signature)
    (call_signature)
    (construct_signature)
    (index_signature)
  ] @unit)
