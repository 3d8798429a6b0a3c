export { CurvePage as default } from "@/curves/curve-page";
