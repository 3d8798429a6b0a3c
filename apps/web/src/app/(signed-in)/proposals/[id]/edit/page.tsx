export { ReviseProposalPage as default } from "@/editing/editor-page";
