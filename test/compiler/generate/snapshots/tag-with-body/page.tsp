<%@ taglib prefix="ui" tagdir="/" %>
<ui:panel title="Hello ${user.name}" action="open('${user.id}')" onfocus="seen(${user.id})">
  <p>${heading}</p>
</ui:panel>
