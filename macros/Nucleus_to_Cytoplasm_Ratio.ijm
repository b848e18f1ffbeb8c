// Follows each nucleus through time, and divides its mean by that of a ring of cytoplasm around it:
// a row for each nucleus and frame. From the menu it asks, and takes the active image or a folder.
// Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|nuclei=1 reporter=2 ring=4 background=none
// Add the word slices if the time points are the slices of a plain stack.

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0 && is("Batch Mode")) run("Close All");
job = "plateau.imagej.job.Job.";
call(job + "begin", "Nucleus to Cytoplasm Ratio");
call(job + "option", "channel", "nuclei", "Channel of the nuclei", "1");
call(job + "option", "channel", "reporter", "Channel of the reporter", "2");
call(job + "option", "number", "ring", "Ring width in pixels", "4");
call(job + "option", "text", "background", "Intensity without cells", "none");
call(job + "option", "flag", "slices", "Slices are time points", "0");
call(job + "ask", getArgument());
nucleiChannel = call(job + "value", "nuclei");
background = call(job + "value", "background");
mode = "3d";
if (call(job + "value", "slices") == "1") mode = "2d";

setBatchMode(true);
while (call(job + "next") == "1") {
  image = getImageID();
  getDimensions(width, height, channels, slices, frames);
  getPixelSize(unit, pixelWidth, pixelHeight);
  ring = d2s(parseFloat(call(job + "value", "ring")) * pixelWidth, -9);
  options = "channel=&nucleiChannel split mode=&mode";
  if (frames > 1 || (mode == "2d" && slices > 1)) options = options + " track";
  run("Chan-Vese Segment...", options + call(job + "keep", "nuclei"));
  if (Property.getNumber("plateau.count") == 0) continue;
  nuclei = getTitle();

  selectImage(image);
  run("Measure Objects...", "labels=&nuclei ring=&ring background=&background mode=&mode"
    + call(job + "gather", "table"));
  column = "RatioToRing";
  if (channels > 1 || bitDepth() == 24) column = column + call(job + "value", "reporter");
  call(job + "lead", "Object Time " + column);
  call(job + "plot", column);
}
setBatchMode(false);
failure = call(job + "finish");
if (failure != "") exit(failure);
