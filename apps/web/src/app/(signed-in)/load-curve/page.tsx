export { LoadCurvePage as default } from "@/curves/load-curve-page";
