// Measures the area that cells in phase contrast or DIC leave open: a row for each time point.
// From the menu it asks, and takes the active image or a folder.
// Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|channel=1 sensitivity=1
// A series has one threshold. Add the word alike to keep the first file's for all files, as when
// each time point is a file of its own.

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0 && is("Batch Mode")) run("Close All");
job = "plateau.imagej.job.Job.";
call(job + "begin", "Wound Closure");
call(job + "option", "channel", "channel", "Channel", "1");
call(job + "option", "number", "sensitivity", "Sensitivity", "1");
call(job + "option", "flag", "alike", "Keep the first file's threshold for all", "0");
call(job + "ask", getArgument());
channel = call(job + "value", "channel");
sensitivity = call(job + "value", "sensitivity");
roughness = "auto";

setBatchMode(true);
while (call(job + "next") == "1") {
  run("Chan-Vese Segment...", "objects=texture mode=2d channel=&channel sensitivity=&sensitivity roughness=&roughness"
    + call(job + "keep", "cells") + call(job + "gather", "summary"));
  if (call(job + "value", "alike") == "1") roughness = Property.get("plateau.roughness");
  call(job + "addClosure");
  call(job + "lead", "Time Covered OpenArea Closure Unit");
  call(job + "plot", "Closure");
}
setBatchMode(false);
failure = call(job + "finish");
if (failure != "") exit(failure);
