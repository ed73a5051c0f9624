# The states of water, and the changes between them.
graph [
  directed 1
  node [ id 1 label "Ice" color "lightcyan" ]
  node [ id 2 label "Water" color "lightskyblue" ]
  node [ id 3 label "Vapour" color "whitesmoke" ]
  edge [ source 1 target 2 label "melts" ]
  edge [ source 2 target 1 label "freezes" ]
  edge [ source 2 target 3 label "evaporates" ]
  edge [ source 3 target 2 label "condenses" ]
  edge [ source 1 target 3 label "sublimes" ]
  edge [ source 3 target 1 label "deposits" ]
]
