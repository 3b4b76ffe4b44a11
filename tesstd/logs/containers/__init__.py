"""The first step: from a file's bytes to text, whatever its format, packing or encoding."""
