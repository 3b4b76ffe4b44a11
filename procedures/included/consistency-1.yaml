format: 1
id: consistency-1
version: 1
title: The log checked against physics and against itself
