"""Files to validated declarations: YAML nodes, the schema, data tables and changes. No mathematics."""
