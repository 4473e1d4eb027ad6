"""Pictures, drawn with matplotlib. Nothing outside this folder imports it."""
