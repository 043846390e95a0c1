# A complex result. r is the correlation of its two parts.
heading: Beide Teile von {name}
table: Ihre Korrelation r und die {probability}-%-Ellipse, nach dem Fortpflanzungsgesetz
longer: Große Halbachse
shorter: Kleine Halbachse
angle: Richtung
picture: Die {probability}-%-Ellipse von {name}
label: Korrelation der Teile
certificate: "r({first}; {second}) = {r}"
at: "{r} bei {points}"
