# SPDX-License-Identifier: GPL-2.0-only
# A terminal that knows the demo's few escape sequences. A run of @ is an LED.

sub(/.*\033\[2J/, "") { row = 0; rows = 0 }
match($0, /^\033\[[0-9]+A/) { row -= substr($0, 3, RLENGTH - 3); $0 = substr($0, RLENGTH + 1) }
{ gsub(/\033\[K/, ""); screen[row++] = $0; if (row > rows && NF) rows = row }

function words(string, fill,    x) {
	x = 16 + 9 * (column + match(string, /[^ ]/) - 1)
	column += length(string)
	gsub(/^ +| +$/, "", string)
	if (string == "")
		return
	printf "<text x=\"%d\" y=\"%d\" fill=\"%s\" textLength=\"%d\">", x, y + 14, fill, 9 * length(string)
	gsub(/&/, "\\&amp;", string); gsub(/</, "\\&lt;", string); gsub(/>/, "\\&gt;", string)
	print string "</text>"
}

function led(width, fill) {
	if (width == 1)
		printf "<circle cx=\"%d\" cy=\"%d\" r=\"7\" fill=\"%s\"/>\n", 23 + 9 * column, y + 9, fill
	else
		printf "<rect x=\"%d\" y=\"%d\" width=\"29\" height=\"15\" rx=\"3\" fill=\"%s\"/>\n",
		       16 + 9 * column, y + 2, fill
	column += width
}

END {
	if (rows < 2)
		exit 1
	print "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"600\" height=\"" 19 * rows + 14 "\""
	print " font-family=\"monospace\" font-size=\"15\">"
	print "<rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"#111\"/>"
	for (row = 0; row < rows; row++) {
		line = screen[row]; column = 0; y = 19 * row - 5
		while (match(line, /\033\[38;2;[0-9;]+m@+\033\[m/)) {
			before = substr(line, 1, RSTART - 1)
			split(substr(line, RSTART + 7, RLENGTH - 10), part, /[;m]/)
			line = substr(line, RSTART + RLENGTH)
			words(before, "#ccc")
			led(length(part[4]), sprintf("#%02x%02x%02x", part[1], part[2], part[3]))
		}
		words(line, line ~ /^#/ ? "#888" : "#ccc")
	}
	print "</svg>"
}
