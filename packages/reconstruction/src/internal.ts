// For hjkit's own packages, and not for users.
export { qiuShuHermite } from "./qiu-shu.js";
