// Denoises every image in a folder and saves the results as TIFF in another.
// From the menu it asks for the folders. Headless, give: INPUT_FOLDER|OUTPUT_FOLDER|OPTIONS|alike
// OPTIONS are TV Denoise's and may be left out. Results that exist are kept, so a run can resume.
// Makers' formats such as CZI, ND2 and LIF are opened with Bio-Formats, where that is installed.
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
// Without its window, ImageJ lists its commands only once one has run.
newImage("probe", "8-bit", 1, 1, 1);
run("Select None");
close();
List.setCommands;
bioFormats = lengthOf(List.get("Bio-Formats Importer")) > 0;

names = getFileList(input);
Array.sort(names);
for (i = 0; i < names.length; i++) {
  name = names[i];
  if (startsWith(name, ".") || endsWith(name, "/")) continue;
  vendor = matches(toLowerCase(name), ".*\\.(czi|nd2|lif|oib|oir|vsi|ims|dv|zvi|lsm|stk)");
  imported = bioFormats && (vendor || matches(toLowerCase(name), ".*\\.ome\\.tiff?"));
  if (!imported && !matches(toLowerCase(name), ".*\\.(tiff?|png|jpe?g|dcm|bmp|pgm|fits)")) {
    if (vendor) print("Passed over " + name + ": it needs Bio-Formats, which comes with Fiji");
    else print("Passed over " + name);
    continue;
  }
  // Other extensions stay in the name, so that cell.png and cell.tif do not meet.
  target = output + name;
  if (!endsWith(name, ".tif")) target = target + ".tif";
  // The first image is run even if it is done, so that a resumed run makes the same choices.
  done = File.exists(target);
  if (done && !choose) {
    print("Kept " + target);
    continue;
  }
  before = nImages;
  path = input + name;
  // The importer would take what follows a bracket for options.
  if (imported && indexOf(path, "]") >= 0) exit("Bio-Formats cannot be given " + path + ". Take the ] out of its name.");
  if (imported) run("Bio-Formats Importer", "open=[" + path + "] color_mode=Default open_all_series view=Hyperstack stack_order=XYCZT");
  else open(path);
  series = newArray(nImages - before);
  if (series.length == 0) exit("Cannot open " + path);
  for (n = 0; n < series.length; n++) {
    selectImage(before + n + 1);
    series[n] = getImageID();
  }
  // Further series get a number. The first is saved last, since it marks the file as done.
  for (n = series.length - 1; n >= 0; n--) {
    selectImage(series[n]);
    run("Select None");
    run("TV Denoise...", options);
    if (choose) options = Property.get("plateau.options");
    choose = false;
    file = target;
    if (n > 0) file = output + name + "_" + (n + 1) + ".tif";
    if (!done && !File.exists(file)) {
      saveAs("Tiff", output + ".partial.tif");
      if (File.rename(output + ".partial.tif", file) != "1") exit("Cannot write " + file);
    }
    close();
    selectImage(series[n]);
    close();
  }
}
print("Done: " + output);
