"""Complex quantities and results, each as two real ones that are named like `Z.re` and `Z.im`."""
