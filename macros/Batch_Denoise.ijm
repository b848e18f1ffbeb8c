// Denoises every image in a folder and saves the results as TIFF in another.
// From the menu it asks for the folders. Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|OPTIONS|alike
// OPTIONS are TV Denoise's and may be left out. Results that exist are kept, so a run can resume.
// With alike, the choices made for the first image are used for all.

arguments = split(getArgument(), "|");
if (arguments.length >= 2) {
  input = arguments[0] + "/";
  output = arguments[1] + "/";
} else {
  input = getDirectory("Folder of noisy images");
  output = getDirectory("Folder for the results");
}
options = "strength=auto";
choose = false;
for (i = 2; i < arguments.length; i++) {
  if (arguments[i] == "alike") choose = true; else options = arguments[i];
}
if (arguments.length < 2) choose = getBoolean("Treat all images alike, as chosen for the first?");

File.makeDirectory(output);
setBatchMode(true);
names = getFileList(input);
Array.sort(names);
for (i = 0; i < names.length; i++) {
  name = names[i];
  if (!matches(toLowerCase(name), "[^.].*\\.(tiff?|png|jpe?g|dcm|bmp|pgm|fits)")) continue;
  // Other extensions stay in the name, so that cell.png and cell.tif do not meet.
  target = output + name;
  if (!endsWith(name, ".tif")) target = target + ".tif";
  // The first image is run even if it is done, so that a resumed run makes the same choices.
  done = File.exists(target);
  if (done && !choose) {
    print("Kept " + target);
    continue;
  }
  open(input + name);
  noisy = getImageID();
  run("Select None");
  run("TV Denoise...", options);
  if (choose) options = Property.get("plateau.options");
  choose = false;
  if (!done) {
    saveAs("Tiff", output + ".partial.tif");
    if (File.rename(output + ".partial.tif", target) != "1") exit("Cannot write " + target);
  }
  close();
  selectImage(noisy);
  close();
}
print("Done: " + output);
