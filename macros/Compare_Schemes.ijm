// Adds noise to a clean grey image, runs every scheme on it, and makes a labelled montage and a
// table of PSNR, iterations and time.
// From the menu it takes the active image, or a sample if none is open.
// Headless, give: IMAGE|OUTPUT_FOLDER

schemes = newArray("TV Denoise", "ROF Time Marching", "ROF Fixed Point", "Lagged Diffusivity",
  "ROF Split Bregman", "TV Discontinuous Galerkin", "Mumford-Shah Smooth");

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0) run("Close All");
call("plateau.imagej.MacroFiles.begin");
arguments = split(getArgument(), "|");
setBatchMode(true);
if (arguments.length >= 2) {
  if (call("plateau.imagej.MacroFiles.open", arguments[0]) == "failed") exit("Cannot open " + arguments[0]);
} else if (nImages == 0) {
  run("Plateau Sample...", "size=256");
  selectImage("sample-clean");
}
if (bitDepth() == 24) exit("Compare Schemes needs a grey image. Use Image > Type > 8-bit first.");
run("Duplicate...", "title=plateau-clean");
run("Select None");
getMinAndMax(low, high);
newImage("plateau-panels", "32-bit black", getWidth(), getHeight(), schemes.length + 2);
addPanel("plateau-clean", 1, "Clean");
selectImage("plateau-clean");
run("Simulate Noise...", "type=float");
rename("plateau-noisy");
addPanel("plateau-noisy", 2, "Noisy, " + d2s(psnr(), 1) + " dB");

scores = newArray(schemes.length);
iterations = newArray(schemes.length);
seconds = newArray(schemes.length);
for (i = 0; i < schemes.length; i++) {
  selectImage("plateau-noisy");
  start = getTime();
  run(schemes[i] + "...", "strength=auto");
  seconds[i] = (getTime() - start) / 1000;
  iterations[i] = parseInt(Property.get("plateau.iterations"));
  scores[i] = psnr();
  label = schemes[i] + ", " + d2s(scores[i], 1) + " dB";
  addPanel(getTitle(), i + 3, label);
}
close("plateau-noisy*");
close("plateau-clean");

for (i = 0; i < schemes.length; i++) {
  row = nResults;
  setResult("Label", row, schemes[i]);
  setResult("PSNR", row, scores[i]);
  setResult("Iterations", row, iterations[i]);
  setResult("Seconds", row, seconds[i]);
}
updateResults();

selectImage("plateau-panels");
setMinAndMax(low, high);
run("RGB Color");
setForegroundColor(255, 255, 0);
run("Make Montage...", "columns=3 rows=3 scale=1 border=2 font=13 label use");
rename("Schemes");
close("plateau-panels");
if (arguments.length >= 2) {
  File.makeDirectory(arguments[1]);
  saveAs("PNG", arguments[1] + "/schemes.png");
  saveAs("Results", arguments[1] + "/schemes.csv");
} else {
  setBatchMode("show");
}
call("plateau.imagej.MacroFiles.finish");

// The active image's PSNR. The row that it takes in the Results table is given back.
function psnr() {
  run("Compare Images...", "reference=plateau-clean");
  value = getResult("PSNR", nResults - 1);
  if (nResults == 1) run("Clear Results"); else Table.deleteRows(nResults - 1, nResults - 1, "Results");
  return value;
}

function addPanel(title, slice, label) {
  selectImage(title);
  run("Duplicate...", "title=plateau-copy");
  run("32-bit");
  selectImage("plateau-panels");
  setSlice(slice);
  imageCalculator("Copy", "plateau-panels", "plateau-copy");
  selectImage("plateau-panels");
  Property.setSliceLabel(label, slice);
  close("plateau-copy");
}
