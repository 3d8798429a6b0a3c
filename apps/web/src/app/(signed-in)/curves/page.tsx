export { CurvesPage as default } from "@/curves/curves-page";
