"""Foreseeing what a test will give on a rig, by simulating it through that rig's sensors."""
