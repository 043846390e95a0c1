"""Results to pages. All content is first a list of `blocks`, and each format only draws those."""
