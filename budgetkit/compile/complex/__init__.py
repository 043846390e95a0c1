"""Complex formulas (JCGM 102). Each value becomes a pair of real nodes, so no engine knows of them."""
