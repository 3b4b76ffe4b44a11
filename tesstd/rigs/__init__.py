"""A laboratory's rig file: its channels, its instruments and their calibrations."""
