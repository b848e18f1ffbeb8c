// Denoises an image, finds its objects, and measures them in the original image, because
// denoising lowers the contrast of small objects. An area selection limits it to that area.
// From the menu it takes the active image. Headless, give: IMAGE|OUTPUT_FOLDER

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0) run("Close All");
call("plateau.imagej.MacroFiles.begin");
arguments = split(getArgument(), "|");
options = "split measure=&original";
if (arguments.length >= 2) {
  if (call("plateau.imagej.MacroFiles.open", arguments[0]) == "failed") exit("Cannot open " + arguments[0]);
  rois = arguments[1] + "/RoiSet.zip";
  table = arguments[1] + "/objects.csv";
  options = options + " rois=&rois table=&table";
}
original = getTitle();
selected = selectionType() != -1;
if (selected) Roi.copy;
run("TV Denoise...", "type=float");
if (selected) Roi.paste;
run("Chan-Vese Segment...", options);
print(Property.get("plateau.count") + " objects");
if (arguments.length >= 2) saveAs("Tiff", arguments[1] + "/labels.tif");
call("plateau.imagej.MacroFiles.finish");
