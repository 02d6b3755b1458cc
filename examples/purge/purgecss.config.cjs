module.exports = {
  content: ["src/**/*.rs", "safelist.txt", { raw: "class", extension: "txt" }],
  css: ["style/site.css"],
  safelist: require("fs").readFileSync("safelist.txt", "utf8").split(/\s+/),
};
