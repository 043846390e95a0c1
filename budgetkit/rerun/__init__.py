"""Whatever changes a budget and runs it again. It stands above the road from a file to its results."""
