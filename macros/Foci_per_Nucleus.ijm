// Counts the foci in each nucleus, with their size and intensity: a row for each nucleus.
// From the menu it asks, and takes the active image or a folder.
// Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|nuclei=1 foci=2 sensitivity=1

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0 && is("Batch Mode")) run("Close All");
job = "plateau.imagej.job.Job.";
call(job + "begin", "Foci per Nucleus");
call(job + "option", "channel", "nuclei", "Channel of the nuclei", "1");
call(job + "option", "channel", "foci", "Channel of the foci", "2");
call(job + "option", "number", "sensitivity", "Sensitivity for foci", "1");
call(job + "ask", getArgument());
nucleiChannel = call(job + "value", "nuclei");
fociChannel = call(job + "value", "foci");
sensitivity = call(job + "value", "sensitivity");

setBatchMode(true);
while (call(job + "next") == "1") {
  image = getImageID();
  run("Chan-Vese Segment...", "channel=&nucleiChannel split" + call(job + "keep", "nuclei"));
  if (Property.getNumber("plateau.count") == 0) continue;
  nuclei = getTitle();

  // Within the nuclei alone, their own brightness is the ground that foci stand out from.
  selectImage(image);
  run("Chan-Vese Segment...", "objects=spots split channel=&fociChannel sensitivity=&sensitivity mask=&nuclei"
    + call(job + "keep", "foci"));
  foci = getTitle();

  selectImage(image);
  run("Measure Objects...", "labels=&nuclei children=&foci" + call(job + "gather", "table"));
  call(job + "lead", "Object Children ChildArea ChildVolume");
}
setBatchMode(false);
failure = call(job + "finish");
if (failure != "") exit(failure);
