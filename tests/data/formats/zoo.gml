Creator "a test"
graph [
  label "five"
  node [ id 0 label "Aarhus" Longitude 10.2 Latitude 56.16 ]
  node [ id 10 label "K&ouml;ln" Longitude 6.96 Latitude 50.94 ]
  node [ id 20 label "Lyon" Longitude 4.84 Latitude 45.76 ]
  node [ id 30 label "Wien" Longitude 16.37 Latitude 48.21 ]
  node [ id 40 label "Porto" Longitude -8.61 Latitude 41.15 ]
  edge [ source 0 target 10 dist 620.5 ]
  edge [ source 10 target 20 dist 600 ]
  edge [ source 20 target 30 dist 910.25 ]
  edge [ source 30 target 0 dist 980 ]
  edge [ source 0 target 20 dist 1220 ]
  edge [ source 20 target 40 dist 1200 ]
]
