// Denoises every image in a folder and saves the results as TIFF in another.
// From the menu it asks for the folders. Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|OPTIONS
// OPTIONS are TV Denoise's and may be left out. Results that exist are kept, so a run can resume.

arguments = split(getArgument(), "|");
if (arguments.length >= 2) {
  input = arguments[0] + "/";
  output = arguments[1] + "/";
} else {
  input = getDirectory("Folder of noisy images");
  output = getDirectory("Folder for the results");
}
options = "strength=auto";
if (arguments.length >= 3) options = arguments[2];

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
  if (File.exists(target)) {
    print("Kept " + target);
    continue;
  }
  open(input + name);
  noisy = getImageID();
  run("Select None");
  run("TV Denoise...", options);
  saveAs("Tiff", output + ".partial.tif");
  close();
  if (File.rename(output + ".partial.tif", target) != "1") exit("Cannot write " + target);
  selectImage(noisy);
  close();
}
print("Done: " + output);
