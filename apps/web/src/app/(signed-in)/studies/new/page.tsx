export { NewStudyPage as default } from "@/studies/new-study-page";
