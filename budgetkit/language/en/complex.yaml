# A complex result. r is the correlation of its two parts.
heading: Both parts of {name}
table: Their correlation r and the {probability} % ellipse, by the law of propagation
longer: Longer semi-axis
shorter: Shorter semi-axis
angle: Direction
picture: The {probability} % ellipse of {name}
label: Correlation of the parts
certificate: "r({first}, {second}) = {r}"
at: "{r} at {points}"
