#!/usr/bin/env bash
# Makes the pictures of this folder, and the documents that they are pasted into. It needs Graphviz,
# TeX Live, poppler and pandoc. The tests need only what it has made.
set -euo pipefail
cd "$(dirname "$0")"
scratch="$(mktemp -d)"
export SOURCE_DATE_EPOCH=0

dot -Tpng even.gv -o even.png
dot -Tpng -Gdpi=260 -Gpad=0.8 even.gv -o megapixel.png
sed 's/q2 -> q2/q2 -> q1/' even.gv | dot -Tpdf -o "$scratch/slip.pdf"
pdftoppm -jpeg -singlefile -r 110 "$scratch/slip.pdf" slip
sed 's/q2 -> q1 \[/q2 -> q1 [arrowhead=none, /' even.gv | dot -Tpng -o headless.png

pdflatex -interaction=batchmode -output-directory "$scratch" pasted.tex
cp "$scratch/pasted.pdf" .
pandoc pasted.md -o pasted.docx
rm -r "$scratch"
