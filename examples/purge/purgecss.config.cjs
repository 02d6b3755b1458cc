module.exports = {
  content: ["src/**/*.rs"],
  css: ["style/site.css"],
  safelist: require("fs").readFileSync("safelist.txt", "utf8").split("\n"),
};
