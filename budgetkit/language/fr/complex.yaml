# A complex result. r is the correlation of its two parts.
heading: Les deux parties de {name}
table: Leur corrélation r et l’ellipse à {probability} %, par la loi de propagation
longer: Demi-grand axe
shorter: Demi-petit axe
angle: Orientation
picture: L’ellipse à {probability} % de {name}
label: Corrélation des parties
certificate: "r({first} ; {second}) = {r}"
at: "{r} à {points}"
