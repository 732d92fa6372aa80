// A button that sends a file to the kernel in pieces, since Jupyter drops a message over 10 MB.
const PIECE = 2_000_000;

export default {
  render({ model, el }) {
    const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "jupyter-widgets jupyter-button widget-button",
      textContent: "Upload a file",
    });
    button.addEventListener("click", () => input.click());
    input.addEventListener("change", async () => {
      const [file] = input.files;
      if (!file) return;
      const { name, size } = file;
      const sent = size > model.get("most") ? 0 : size; // the kernel words the refusal
      button.disabled = el.toggleAttribute("data-unsent", true);
      try {
        for (let start = 0; start === 0 || start < sent; start += PIECE) {
          const piece = await file.slice(start, Math.min(start + PIECE, sent)).arrayBuffer();
          model.send({ name, size, start, last: start + PIECE >= sent }, undefined, [piece]);
        }
      } finally {
        button.disabled = el.toggleAttribute("data-unsent", false);
        input.value = ""; // so that the same file can be sent again after an edit
      }
    });
    el.append(button, input);
  },
};
