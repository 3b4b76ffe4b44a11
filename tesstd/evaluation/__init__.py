"""From Records and procedures to a Result. Nothing here reads a file or the clock."""
