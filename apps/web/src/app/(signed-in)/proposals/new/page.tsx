export { NewProposalPage as default } from "@/editing/editor-page";
