// A browser may refuse storage to a page opened from a file. Then nothing is remembered.
function remembered(name, value) {
  try {
    if (value) localStorage.setItem(`lsqteach ${name}`, value);
    return localStorage.getItem(`lsqteach ${name}`);
  } catch {
    return null;
  }
}

// The page follows the system's theme until the reader chooses one.
if (remembered("theme")) document.documentElement.dataset.lsqTheme = remembered("theme");
addEventListener("click", (event) => {
  if (!event.target.closest("#theme")) return;
  const theme = getComputedStyle(document.documentElement).colorScheme === "dark" ? "light" : "dark";
  document.documentElement.dataset.lsqTheme = theme;
  remembered("theme", theme);
});
