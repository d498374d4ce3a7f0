# SPDX-License-Identifier: GPL-2.0-only

project: str = "LV52xx LED drivers"
highlight_language: str = "none"
html_show_copyright: bool = False
html_show_sourcelink: bool = False
