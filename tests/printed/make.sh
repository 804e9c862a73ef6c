#!/usr/bin/env bash
# Makes the printed files of this folder, and the sample student's. It needs TeX Live, Graphviz,
# pandoc, LibreOffice and Chromium. The tests need only what it has made.
set -euo pipefail
cd "$(dirname "$0")"
scratch="$(mktemp -d)"
export SOURCE_DATE_EPOCH=0

pdflatex -interaction=batchmode -output-directory "$scratch" sample.tex
cp "$scratch/sample.pdf" ../../submissions/sample-g/homework.pdf
pdflatex -interaction=batchmode -output-directory "$scratch" layout.tex
cp "$scratch/layout.pdf" layout.pdf
# Without the map of fonts, they are embedded as bitmaps with no table to Unicode.
pdflatex -interaction=batchmode -output-directory "$scratch" -jobname bitmaps '\pdfmapfile{} \input sample.tex'
cp "$scratch/bitmaps.pdf" bitmaps.pdf

dot -Tsvg machine.gv -o graphviz.svg
dot -Tpdf machine.gv -o graphviz.pdf
dot -Tpng -Gdpi=40 machine.gv -o "$scratch/machine.png"

pandoc sheet.md --resource-path "$scratch" -o word.docx
soffice --headless --convert-to pdf --outdir "$scratch" word.docx
cp "$scratch/word.pdf" libreoffice.pdf
pandoc sheet.md --standalone --mathml --metadata pagetitle=Sample -o "$scratch/sheet.html"
chromium --headless --no-sandbox --no-pdf-header-footer --print-to-pdf=chromium.pdf "$scratch/sheet.html"
rm -r "$scratch"
