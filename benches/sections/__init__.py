"""The sections of docs/performance.md, one to a file. `make bench SECTIONS=name` runs one of them alone.

A section is a module with a function `measure(report)`. It takes its graphs from `report.graphs`, times
queries with the `timing` module, and fills a `report.table` with them. weak_points.py is a short example.

`report.table("cuts", ...)` in the section `weak_points` fills the part of the page between
`<!-- begin weak_points-cuts -->` and `<!-- end weak_points-cuts -->`. Every section also has a block named
`setup`, such as `weak_points-setup`, which gives its command and machine.
"""
