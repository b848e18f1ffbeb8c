// Sorts a T1-weighted brain scan, without its skull, into background (0), fluid (1), grey matter
// (2) and white matter (3), allowing for noise and shading, and measures each tissue's volume.
// From the menu it takes the active image. Headless, give: IMAGE|OUTPUT_FOLDER

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0) run("Close All");
call("plateau.imagej.MacroFiles.begin");
arguments = split(getArgument(), "|");
options = "phases=4 shares";
if (arguments.length >= 2) {
  if (call("plateau.imagej.MacroFiles.open", arguments[0]) == "failed") exit("Cannot open " + arguments[0]);
  table = arguments[1] + "/tissues.csv";
  options = options + " table=&table";
}
run("Chan-Vese Segment...", options);
print(Property.get("plateau.count") + " tissue classes");
if (arguments.length >= 2) saveAs("Tiff", arguments[1] + "/tissues.tif");
call("plateau.imagej.MacroFiles.finish");
