"""A laboratory's own application. All its state is plain files in one folder."""
