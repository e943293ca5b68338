// Here it is shown inside the frame.
export { default } from "../not-found.tsx";
