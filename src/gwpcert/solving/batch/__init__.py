"""Many problems: read as a stream, solved by workers, and recorded in a folder that can resume."""
