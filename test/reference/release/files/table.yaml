kind: coax
unit: mm
outer: 3.5
table: rows.csv
