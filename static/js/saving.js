// Downloads.
export async function saveOneFile(name, options, pristine) {
  let page = pristine;
  if (!page) {
    const response = await fetch("trussflow.html");
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    page = await response.text();
  }
  const filled = page.replace(/(<meta name="trussflow-options" content=")[^"]*/, (_, start) => start + options.replaceAll("&", "&amp;"));
  save(name, new Blob([filled], { type: "text/html" }));
}

export function save(name, blob) {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name }).click();
}

// Only a browser can turn a drawing into pixels. It is drawn at three times its size, for print.
export async function savePicture(name, drawing) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(drawing)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 3 * image.width, height: 3 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  save(name, await new Promise((done) => canvas.toBlob(done)));
}
