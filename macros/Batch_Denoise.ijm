// Denoises every image in a folder and saves the results as TIFF in another.
// From the menu it asks for the folders. Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|OPTIONS|alike
// OPTIONS are TV Denoise's and may be left out. Results that exist are kept, so a run can resume.
// OME-TIFF and makers' formats such as CZI, ND2 and LIF are opened with Bio-Formats, where that is
// installed, one series at a time. A file that cannot be read is named, and the others still run.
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
alike = choose;

// With -batch, ImageJ finds its plugins only once a command has run. This one has nothing to do.
if (nImages == 0) run("Close All");
call("plateau.imagej.MacroFiles.begin");
if (!File.isDirectory(input)) exit(input + " is not a folder.");
File.makeDirectory(output);
if (!File.isDirectory(output)) exit("Cannot make the folder " + output);
setBatchMode(true);

failures = 0;
names = getFileList(input);
Array.sort(names);
for (i = 0; i < names.length; i++) {
  name = names[i];
  if (startsWith(name, ".") || endsWith(name, "/")) continue;
  numbers = call("plateau.imagej.MacroFiles.images", input + name);
  if (numbers == "failed") {
    failures++;
    continue;
  }
  numbers = split(numbers, " ");
  for (n = 0; n < numbers.length; n++) {
    // Other extensions stay in the name, so that cell.png and cell.tif do not meet.
    target = output + name;
    if (numbers[n] != "1") target = target + "_" + numbers[n] + ".tif";
    else if (!endsWith(name, ".tif")) target = target + ".tif";
    // The first image is run even if it is done, so that a resumed run makes the same choices.
    done = File.exists(target);
    if (done) print("Kept " + target);
    if (done && !choose) continue;
    if (call("plateau.imagej.MacroFiles.open", input + name, numbers[n]) == "failed") {
      failures++;
      continue;
    }
    noisy = getImageID();
    run("Select None");
    if (alike) call("plateau.imagej.MacroFiles.checkAlike", input + name);
    run("TV Denoise...", options);
    if (choose) options = Property.get("plateau.options");
    choose = false;
    if (!done) {
      saveAs("Tiff", output + ".partial.tif");
      if (File.rename(output + ".partial.tif", target) != "1") exit("Cannot write " + target);
    }
    close();
    if (isOpen(noisy)) {
      selectImage(noisy);
      close();
    }
  }
}
if (failures > 0) exit("" + failures + " image(s) could not be read; the log names them. The others are in " + output);
call("plateau.imagej.MacroFiles.finish");
print("Done: " + output);
